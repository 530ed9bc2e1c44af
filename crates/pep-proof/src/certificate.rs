//! The JSON form of a certificate.

use std::borrow::Cow;
use std::fmt;

use dashu_ratio::RBig;
use pep_listing::Listing;
use serde::de::{DeserializeOwned, Error as _, IgnoredAny};
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_json::{Map, Value};

use crate::error::at_most;
use crate::{MAX_BYTES, MAX_DIGITS, VerifyError, fraction};

const FORMAT: u64 = 1;

/// A certificate as it is stored. Nothing in it is trusted.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub(crate) struct Certificate {
    #[serde(serialize_with = "as_ratio")]
    pub bound: Fraction,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub spec: Option<StoredSpec>,
    /// In place of a spec, the conditions themselves.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub problem: Option<Listing>,
    /// The parameters that do not take their defaults, in the syntax of `--set`.
    #[serde(default)]
    pub params: Map<String, Value>,
    /// Whether a number was rounded on the way here. It can add that caveat, but not remove it.
    #[serde(default)]
    pub rounded: bool,
    /// Whether the identity holds only once the vectors that the conditions force are substituted.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub substituted: bool,
    pub multipliers: Vec<Multiplier>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub matrices: Vec<StoredCut>,
    pub squares: Vec<StoredSquare>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub remainder: Vec<StoredSquare>,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub(crate) struct StoredSpec {
    pub name: String,
    pub source: String,
}

/// Names a condition or a matrix inequality, whatever its place in the SDP.
#[derive(Debug, Clone, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Key {
    /// The function whose class states it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub function: Option<String>,
    /// The rule or the assumption.
    pub rule: String,
    /// The samples that it is about.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub samples: Vec<String>,
    /// How many earlier ones have the same name.
    #[serde(default, skip_serializing_if = "is_first")]
    pub repeat: usize,
}

fn is_first(repeat: &usize) -> bool {
    *repeat == 0
}

impl fmt::Display for Key {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(function) = &self.function {
            write!(out, "{function}: ")?;
        }
        write!(out, "{}", self.rule)?;
        if !self.samples.is_empty() {
            write!(out, "({})", self.samples.join(", "))?;
        }
        if self.repeat > 0 { write!(out, " #{}", self.repeat.saturating_add(1)) } else { Ok(()) }
    }
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub(crate) struct Multiplier {
    pub condition: Key,
    pub weight: Fraction,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub(crate) struct StoredCut {
    pub matrix: Key,
    pub weight: Fraction,
    pub vector: Vec<Fraction>,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub(crate) struct StoredSquare {
    pub weight: Fraction,
    /// Coefficients, each with the name of its basis vector.
    pub terms: Vec<(Fraction, String)>,
}

/// A number that is stored as a string, so that no JSON tool rounds it.
#[derive(Debug, Clone, Default)]
pub struct Fraction(pub RBig);

impl Serialize for Fraction {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        out.collect_str(&self.0)
    }
}

impl<'de> Deserialize<'de> for Fraction {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        let text = String::deserialize(input)?;
        at_most(MAX_DIGITS, "characters in a number", text.len()).map_err(D::Error::custom)?;
        fraction::parse(&text).map(Self).ok_or_else(|| {
            D::Error::custom(format!(
                "\"{:.40}\" is no fraction \"p/q\"",
                text.escape_debug().to_string()
            ))
        })
    }
}

pub(crate) fn as_ratio<S: Serializer>(value: &Fraction, out: S) -> Result<S::Ok, S::Error> {
    out.serialize_str(&fraction::ratio(&value.0))
}

/// What tells a certificate from any other JSON document.
#[derive(Deserialize)]
struct Header {
    format: Option<Value>,
    bound: Option<IgnoredAny>,
    horizon: Option<IgnoredAny>,
    lower: Option<IgnoredAny>,
}

/// Text copied from a web page or a PDF is indented with spaces that JSON does not know.
fn plain_spaces(text: &str) -> Cow<'_, str> {
    const FOREIGN: [char; 3] = ['\u{a0}', '\u{2009}', '\u{202f}'];
    if !text.contains(FOREIGN) {
        return text.into();
    }
    let (mut quoted, mut escaped) = (false, false);
    let plain = |c: char| {
        quoted ^= c == '"' && !escaped;
        escaped = c == '\\' && !escaped;
        if !quoted && FOREIGN.contains(&c) { ' ' } else { c }
    };
    text.chars().map(plain).collect()
}

/// What a certificate is about.
#[derive(PartialEq, Eq)]
pub(crate) enum Topic {
    /// An upper bound at one horizon.
    Bound,
    /// A lower bound at one horizon.
    Lower,
    /// Every horizon.
    Open,
}

/// The text of a certificate of a known format, and what it is about.
pub(crate) fn decode(bytes: &[u8]) -> Result<(String, Topic), VerifyError> {
    at_most(MAX_BYTES, "bytes", bytes.len())?;
    let unreadable = |reason: String| Err(VerifyError::Unreadable(reason));
    let text = pep_spec::decode(bytes).map_err(|e| VerifyError::Unreadable(e.message().into()))?;
    let text = plain_spaces(&text).trim().to_owned();
    if text.is_empty() {
        return unreadable("the file is empty".into());
    }
    if !text.starts_with('{') {
        return unreadable("it is not a JSON object, as `pep-run prove -o FILE` writes".into());
    }
    let header: Header = parse(&text)?;
    let topic = match header {
        Header { lower: Some(_), bound: None, horizon: None, .. } => Topic::Lower,
        // Only one would be checked, and a reader could take the other for proved.
        Header { lower: Some(_), .. } => {
            return unreadable("it has a `lower` beside a `bound` or a `horizon`".into());
        }
        Header { bound: Some(_), .. } => Topic::Bound,
        Header { horizon: Some(_), .. } => Topic::Open,
        _ => return unreadable("it has no `bound`".into()),
    };
    match header.format {
        None => unreadable("it has no `format`".into()),
        Some(format) if format != FORMAT => unreadable(format!(
            "it has format {:.20}, and this release reads format {FORMAT}",
            format.to_string()
        )),
        _ => Ok((text, topic)),
    }
}

pub(crate) fn parse<T: DeserializeOwned>(text: &str) -> Result<T, VerifyError> {
    serde_json::from_str(text).map_err(|error| {
        let cause = if error.is_eof() { "the file is cut short: " } else { "" };
        VerifyError::Unreadable(format!("{cause}{error}"))
    })
}

/// JSON with one line for each multiplier and each square.
pub(crate) fn write_json(certificate: &impl Serialize) -> String {
    fn laid_out(value: &Value, indent: &str) -> String {
        let inner = format!("{indent}  ");
        let block = |lines: Vec<String>| {
            format!("\n{inner}{}\n{indent}", lines.join(&format!(",\n{inner}")))
        };
        let is_long = |fields: &Map<_, _>| {
            indent.is_empty()
                || fields.contains_key("multipliers")
                || fields.contains_key("measures")
        };
        match value {
            Value::Object(fields) if is_long(fields) => {
                let field = |(name, value)| format!("\"{name}\": {}", laid_out(value, &inner));
                format!("{{{}}}", block(fields.iter().map(field).collect()))
            }
            Value::Array(items) if items.first().is_some_and(|item| !item.is_string()) => {
                let item = |item: &Value| {
                    if item.is_object() { laid_out(item, &inner) } else { item.to_string() }
                };
                format!("[{}]", block(items.iter().map(item).collect()))
            }
            _ => value.to_string(),
        }
    }
    let mut fields = Map::from_iter([("format".into(), FORMAT.into())]);
    if let Ok(Value::Object(own)) = serde_json::to_value(certificate) {
        fields.extend(own);
    }
    laid_out(&fields.into(), "") + "\n"
}

impl Certificate {
    pub fn read(bytes: &[u8]) -> Result<Self, VerifyError> {
        match decode(bytes)? {
            (text, Topic::Bound) => parse(&text),
            _ => Err(VerifyError::Unreadable("it has no `bound`".into())),
        }
    }
}

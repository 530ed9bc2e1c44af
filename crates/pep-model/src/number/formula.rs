//! How an irrational number was computed, which is what can show two such numbers to be equal.

use std::sync::{Arc, Weak};

use dashu::rational::RBig;

use super::bits;

/// A formula forgets how its operands were computed once it has more nodes than this.
const MAX_WEIGHT: usize = 128;
/// A text with deeper brackets, or with a longer fraction, might not be read back.
const MAX_TEXT_DEPTH: usize = 16;
const MAX_TEXT_BITS: usize = 1500;

#[derive(Clone)]
pub(super) struct Formula {
    pub node: Arc<Node>,
    weight: usize,
}

/// A divisor is known not to be zero, and what is under a root or a logarithm to be positive.
pub(super) enum Node {
    Fraction(RBig),
    Pi,
    /// A number of which nothing is known, but that it equals itself.
    Unknown,
    /// The value of another node, which only its address still identifies.
    Forgotten(Weak<Node>),
    Sum(Formula, Formula),
    Product(Formula, Formula),
    Quotient(Formula, Formula),
    Power(Formula, u64),
    Sqrt(Formula),
    Exp(Formula),
    Log(Formula),
}

impl Formula {
    pub fn new(mut node: Node) -> Self {
        let weight = match &mut node {
            Node::Fraction(value) => 1 + bits(value) / 256,
            Node::Pi | Node::Unknown | Node::Forgotten(_) => 1,
            Node::Sum(a, b) | Node::Product(a, b) | Node::Quotient(a, b) => {
                while a.weight + b.weight >= MAX_WEIGHT {
                    if a.weight > b.weight { a.forget() } else { b.forget() }
                }
                1 + a.weight + b.weight
            }
            Node::Power(a, _) | Node::Sqrt(a) | Node::Exp(a) | Node::Log(a) => {
                if a.weight >= MAX_WEIGHT {
                    a.forget();
                }
                1 + a.weight
            }
        };
        Self { node: Arc::new(node), weight }
    }

    fn forget(&mut self) {
        *self = Self::new(Node::Forgotten(Arc::downgrade(&self.node)));
    }

    pub fn negated(&self) -> Self {
        Self::new(Node::Product(Self::new(Node::Fraction(RBig::NEG_ONE)), self.clone()))
    }

    pub fn operands(&self) -> Vec<&Self> {
        match &*self.node {
            Node::Sum(a, b) | Node::Product(a, b) | Node::Quotient(a, b) => vec![a, b],
            Node::Power(a, _) | Node::Sqrt(a) | Node::Exp(a) | Node::Log(a) => vec![a],
            _ => Vec::new(),
        }
    }

    /// The formula in the spec language, if all of it is known.
    pub fn text(&self) -> Option<String> {
        self.written(0)
    }

    fn written(&self, depth: usize) -> Option<String> {
        let inner = |part: &Self| part.written(depth + 1);
        let tight = |part: &Self| match &*part.node {
            Node::Fraction(value) if value.is_int() && *value >= RBig::ZERO => inner(part),
            Node::Pi | Node::Sqrt(_) | Node::Exp(_) | Node::Log(_) => inner(part),
            _ => Some(format!("({})", inner(part)?)),
        };
        Some(match &*self.node {
            _ if depth > MAX_TEXT_DEPTH => return None,
            Node::Fraction(value) if bits(value) <= MAX_TEXT_BITS => value.to_string(),
            Node::Fraction(_) | Node::Unknown | Node::Forgotten(_) => return None,
            Node::Pi => "pi".to_owned(),
            Node::Sum(a, b) => format!("{} + {}", inner(a)?, tight(b)?),
            Node::Product(a, b) => format!("{}*{}", tight(a)?, tight(b)?),
            Node::Quotient(a, b) => format!("{}/{}", tight(a)?, tight(b)?),
            Node::Power(a, exponent) => format!("{}^{exponent}", tight(a)?),
            Node::Sqrt(a) => format!("sqrt({})", inner(a)?),
            Node::Exp(a) => format!("exp({})", inner(a)?),
            Node::Log(a) => format!("log({})", inner(a)?),
        })
    }
}

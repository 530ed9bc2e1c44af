//! Results and figures, as the library renders them.

use std::path::PathBuf;

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::certificate::Certificate;
use crate::work;

/// What a command found. Python reads its numbers from the JSON.
#[pyclass(frozen, module = "pep_run._native")]
pub struct Found(pub Kind);

pub enum Kind {
    Curve(pep::Curve),
    Tuned(pep::Tuned),
    Rates(pep::Rates),
    Witness(Box<pep::Witness>),
}

impl Found {
    pub fn curve(&self) -> pep::Result<&pep::Curve> {
        match &self.0 {
            Kind::Curve(curve) => Ok(curve),
            Kind::Tuned(tuned) => Ok(tuned.curve()),
            _ => Err(pep::Error::Invalid("this needs the curve of a solve".into())),
        }
    }
}

#[pymethods]
impl Found {
    #[staticmethod]
    fn read_curve(py: Python<'_>, path: PathBuf) -> PyResult<Self> {
        work::quietly(py, || Ok(Self(Kind::Curve(pep::Curve::read(path)?))))
    }

    #[staticmethod]
    fn parse_curve(json: &str) -> PyResult<Self> {
        let curve = serde_json::from_str(json);
        Ok(Self(Kind::Curve(curve.map_err(|error| PyValueError::new_err(error.to_string()))?)))
    }

    /// As `text`, `html`, `json`, `csv` or `latex`.
    fn render(&self, py: Python<'_>, format: &str) -> PyResult<String> {
        macro_rules! rendered {
            ($shown:expr, $data:expr) => {
                match format {
                    "html" => $shown.to_html(),
                    "json" => $data.to_json(),
                    "csv" => $data.to_csv(),
                    "latex" => $data.to_latex(),
                    _ => $shown.to_string(),
                }
            };
        }
        work::quietly(py, || {
            Ok(match &self.0 {
                Kind::Curve(curve) => rendered!(curve, curve),
                Kind::Tuned(tuned) => rendered!(tuned, tuned.curve()),
                Kind::Rates(rates) => rendered!(rates, rates),
                Kind::Witness(witness) => rendered!(witness, witness),
            })
        })
    }

    /// The certificate of each rate.
    fn certificates(&self) -> Vec<Option<Certificate>> {
        let Kind::Rates(rates) = &self.0 else { return Vec::new() };
        rates.results().iter().map(|rate| rate.certificate().cloned().map(Into::into)).collect()
    }

    /// The figure as SVG and as pgfplots. `words` are its title and the labels of its axes.
    fn draw(
        &self,
        py: Python<'_>,
        others: Vec<Py<Self>>,
        heat_map: bool,
        log: Option<[bool; 2]>,
        words: [Option<String>; 3],
    ) -> PyResult<(String, String)> {
        work::quietly(py, || {
            let mut plot = match &self.0 {
                Kind::Rates(rates) => rates.plot()?,
                Kind::Witness(witness) => witness.plot()?,
                _ if heat_map => self.curve()?.heat_map()?,
                _ => {
                    let all = [self].into_iter().chain(others.iter().map(Py::get));
                    pep::Plot::of(all.map(Self::curve).collect::<pep::Result<Vec<_>>>()?)?
                }
            };
            if let Some([x, y]) = log {
                plot = plot.log_x(x).log_y(y);
            }
            let setters = [pep::Plot::title, pep::Plot::x_label, pep::Plot::y_label];
            for (set, text) in setters.into_iter().zip(&words) {
                plot = text.iter().fold(plot, |plot, text| set(plot, text));
            }
            Ok((plot.to_svg()?, plot.to_latex()?))
        })
    }
}

/// Writes a file, whole or not at all.
#[pyfunction]
fn write(py: Python<'_>, path: PathBuf, text: &str) -> PyResult<()> {
    work::quietly(py, || pep::files::write_atomic(path, text))
}

pub fn add_to(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add_class::<Found>()?;
    module.add_function(wrap_pyfunction!(write, module)?)
}

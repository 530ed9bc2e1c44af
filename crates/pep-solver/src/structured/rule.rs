//! A rule on many pairs of samples, as tables over the samples.
//!
//! At the pair `(i, j)` a rule is `first[i] + second[j] + Σ <p_i, q_j>`, where each `p` and `q` is a
//! combination of one sample's point and subgradient. The sum has one term for most classes, and
//! never more than two. So one matrix product gives all `n²` values, and another their adjoint.

use pep_model::sdp::{
    Element, Field, Group, Precise, SCALAR_SLOTS, Sdp, Shape, Site, VECTOR_SLOTS,
};

use super::frame::Frame;
use crate::evaluate::Products;
use crate::linear::{Matrix, Real, add_scaled, dot, vectorized};

/// A table pays while at least one in this many of its entries is a pair of the rule.
const FILL: usize = 4;

pub(super) struct Rule<T> {
    /// The samples that come first in a pair, and those that come second.
    sides: [Vec<Sample>; 2],
    /// Each pair, as places in those two lists.
    pairs: Vec<[u32; 2]>,
    /// The rule is `vᵀ Q v`, for the four vectors `v` of the pair.
    quadratic: [[T; 4]; 4],
    crossings: Vec<Crossing<T>>,
    /// The weights of the two values.
    linear: [T; 2],
    constant: T,
}

/// One term `<p_i, q_j>`.
struct Crossing<T> {
    /// The weights of the point and the subgradient in `p`, and in `q`.
    weights: [[T; 2]; 2],
    /// Which of the two [leads](super::frame).
    leading: usize,
}

#[derive(Clone, Copy)]
struct Sample {
    vectors: [usize; 2],
    value: Option<usize>,
}

impl<T: Real> Rule<T> {
    /// `None` for a group that has few pairs, or holds more than the pair.
    pub fn new(sdp: &Sdp<Precise>, group: &Group<Precise>) -> Option<Self> {
        let Shape::Pairs { template, pairs, arity: 2 } = &group.shape else { return None };
        let is_plain = template.products.iter().all(|term| term.0.max(term.1) < VECTOR_SLOTS)
            && template.scalars.iter().all(|term| term.0 < SCALAR_SLOTS);
        let (mut sides, mut places) = ([Vec::new(), Vec::new()], vec![[None; 2]; sdp.sites.len()]);
        let mut place = |side: usize, site: u32| {
            *places[site as usize][side].get_or_insert_with(|| {
                let Site { x, g, value, .. } = sdp.sites[site as usize];
                sides[side].push(Sample { vectors: [x, g], value });
                sides[side].len() as u32 - 1
            })
        };
        let pairs: Vec<_> = pairs.iter().map(|[i, j]| [place(0, *i), place(1, *j)]).collect();
        if !is_plain || sides[0].len() * sides[1].len() > FILL * pairs.len() {
            return None;
        }

        let mut doubled = [[Precise::default(); 4]; 4];
        for (u, v, c) in template.products.iter().flat_map(|&(u, v, c)| [(u, v, c), (v, u, c)]) {
            doubled[u][v] = doubled[u][v].plus(&c);
        }
        let narrowed = |c: Precise| T::narrowed(c.value);
        let mut linear = [T::default(); 2];
        template.scalars.iter().for_each(|(slot, c)| linear[*slot] += narrowed(*c));
        let crossings = crossings([0, 1].map(|u| [doubled[u][2], doubled[u][3]]));
        let crossing = |term: [[Precise; 2]; 2]| Crossing {
            weights: term.map(|side| side.map(narrowed)),
            leading: usize::from(term[1][0].is_zero()),
        };
        Some(Self {
            quadratic: doubled.map(|row| row.map(|c| narrowed(c) * T::from(0.5))),
            crossings: crossings.into_iter().map(crossing).collect(),
            constant: narrowed(template.constant),
            sides,
            pairs,
            linear,
        })
    }

    /// The products within one sample of a side: the vector that leads, the other, and the weight.
    fn own_terms(&self, side: usize) -> impl Iterator<Item = (usize, usize, T)> + Clone {
        let weight = |a: usize, b: usize| self.quadratic[2 * side + a][2 * side + b];
        let terms =
            [(0, 0, weight(0, 0)), (1, 0, weight(0, 1) + weight(1, 0)), (1, 1, weight(1, 1))];
        terms.into_iter().filter(|term| term.2 != T::default())
    }

    /// The named vectors that must lead.
    pub fn leaders(&self) -> Vec<usize> {
        let own = (0..2).flat_map(|side| self.own_terms(side).map(move |term| (side, term.0)));
        let crossing = self
            .crossings
            .iter()
            .flat_map(|term| term.parts(term.leading).map(|part| (term.leading, part.0)));
        own.chain(crossing)
            .flat_map(|(side, part)| {
                self.sides[side].iter().map(move |sample| sample.vectors[part])
            })
            .collect()
    }

    /// For each sample of one side, the part of the rule that holds it alone.
    fn own(&self, side: usize, product: impl Fn(usize, usize) -> T, scalars: &[T]) -> Vec<T> {
        let terms = self.own_terms(side);
        let own = |Sample { vectors, value }: &Sample| {
            let linear = value.map_or(T::default(), |k| self.linear[side] * scalars[k]);
            terms.clone().fold(linear, |sum, (a, b, c)| sum + c * product(vectors[a], vectors[b]))
        };
        self.sides[side].iter().map(own).collect()
    }

    /// A column for the `p`, or the `q`, of each sample, from those of the named vectors.
    fn side<'a>(
        &self,
        term: &Crossing<T>,
        side: usize,
        order: usize,
        column: impl Fn(usize) -> &'a [T],
    ) -> Matrix<T> {
        let mut matrix = Matrix::zeros(order, self.sides[side].len());
        for (k, sample) in self.sides[side].iter().enumerate() {
            term.parts(side).for_each(|(part, c)| {
                add_scaled(matrix.column_mut(k), c, column(sample.vectors[part]))
            });
        }
        matrix
    }

    /// Appends the change of each condition, given the images of the leading vectors under that of
    /// the Gram matrix.
    pub fn apply(&self, frame: &Frame<T>, images: &Matrix<T>, scalars: &[T], changes: &mut Vec<T>) {
        let (image, vector) =
            (|u: usize| images.column(frame.place(u)), |v: usize| frame.vectors.column(v));
        let [first, second] =
            [0, 1].map(|side| self.own(side, |u, v| dot(image(u), vector(v)), scalars));
        let tables = self.crossings.iter().map(|term| {
            let side = |side: usize| {
                self.side(term, side, images.height(), |v| {
                    if side == term.leading { image(v) } else { vector(v) }
                })
            };
            T::multiply([(&side(1), true), (&side(0), false)], false, frame.cores)
        });
        let table = tables.reduce(|mut sum, table| {
            sum.add(T::from(1.0), &table);
            sum
        });
        let table = table.unwrap_or_else(|| Matrix::zeros(second.len(), first.len()));
        let places = self.pairs.iter().map(|pair| pair.map(|place| place as usize));
        changes.extend(places.map(|[i, j]| first[i] + second[j] + table[(j, i)]));
    }

    /// The adjoint: adds `Σ weight · condition` to the partners of the leading vectors, and to the
    /// weights of the `scalars`.
    pub fn combine(
        &self,
        frame: &Frame<T>,
        weights: &[T],
        partners: &mut Matrix<T>,
        scalars: &mut [T],
    ) {
        let mut table = Matrix::zeros(self.sides[1].len(), self.sides[0].len());
        self.pairs
            .iter()
            .zip(weights)
            .for_each(|([i, j], weight)| table[(*j as usize, *i as usize)] += *weight);
        let ones = vec![T::from(1.0); table.height()];
        let mut totals = [Vec::new(), vec![T::default(); table.height()]];
        for column in (0..table.width()).map(|i| table.column(i)) {
            totals[0].push(dot(column, &ones));
            add_scaled(&mut totals[1], T::from(1.0), column);
        }
        let (order, vector) = (partners.height(), |v: usize| frame.vectors.column(v));
        let mut add = |u: usize, c: T, partner: &[T]| {
            add_scaled(partners.column_mut(frame.place(u)), c, partner)
        };
        for (side, (samples, totals)) in self.sides.iter().zip(totals).enumerate() {
            for (Sample { vectors, value }, total) in samples.iter().zip(totals) {
                value.iter().for_each(|&k| scalars[k] += total * self.linear[side]);
                self.own_terms(side)
                    .for_each(|(a, b, c)| add(vectors[a], total * c, vector(vectors[b])));
            }
        }
        for term in &self.crossings {
            let others = self.side(term, 1 - term.leading, order, vector);
            let sums =
                T::multiply([(&others, false), (&table, term.leading == 1)], false, frame.cores);
            for (k, sample) in self.sides[term.leading].iter().enumerate() {
                term.parts(term.leading)
                    .for_each(|(part, c)| add(sample.vectors[part], c, sums.column(k)));
            }
        }
    }

    /// Appends the value of each condition at a point.
    pub fn evaluate(&self, products: &Products<T>, scalars: &[T], values: &mut Vec<f64>) {
        let [first, second] = [0, 1].map(|side| self.own(side, |u, v| products.get(u, v), scalars));
        let places = [(0, 0), (0, 1), (1, 0), (1, 1)].into_iter();
        let terms =
            places.map(|(a, b)| (a, b, self.quadratic[a][2 + b] + self.quadratic[2 + b][a]));
        let terms: Vec<_> = terms.filter(|term| term.2 != T::default()).collect();
        values.extend(self.pairs.iter().map(|pair| {
            let [i, j] = pair.map(|place| place as usize);
            let (left, right) = (self.sides[0][i].vectors, self.sides[1][j].vectors);
            let term =
                |sum: T, &(a, b, c): &(usize, usize, T)| sum + c * products.get(left[a], right[b]);
            terms.iter().fold(first[i] + second[j] + self.constant, term).float()
        }));
    }

    /// Appends the [local square](super::tables::local_square) of each, which is `trace(Q G Q G)`
    /// for the Gram matrix `G` of its four vectors.
    pub fn measure(&self, products: &Products<T>, squares: &mut Vec<f64>) {
        let quadratic = self.quadratic.map(|row| row.map(T::float));
        let get = |u: usize, v: usize| products.get(u, v).float();
        let own = |&Sample { vectors: [x, g], .. }: &Sample| [get(x, x), get(x, g), get(g, g)];
        let [first, second] =
            self.sides.each_ref().map(|side| Vec::from_iter(side.iter().map(own)));
        let start = squares.len();
        squares.resize(start + self.pairs.len(), 0.0);
        vectorized(
            #[inline(always)]
            || {
                for (square, &[i, j]) in squares[start..].iter_mut().zip(&self.pairs) {
                    let (i, j) = (i as usize, j as usize);
                    let ([x, g], [y, h]) = (self.sides[0][i].vectors, self.sides[1][j].vectors);
                    let ([xx, xg, gg], [yy, yh, hh]) = (first[i], second[j]);
                    let [xy, xh, gy, gh] = [get(x, y), get(x, h), get(g, y), get(g, h)];
                    let gram =
                        [[xx, xg, xy, xh], [xg, gg, gy, gh], [xy, gy, yy, yh], [xh, gh, yh, hh]];
                    let mut product = [[0.0; 4]; 4];
                    for a in 0..4 {
                        for b in 0..4 {
                            (0..4).for_each(|c| product[a][c] += quadratic[a][b] * gram[b][c]);
                        }
                    }
                    let row = |a: usize| (0..4).map(|b| product[a][b] * product[b][a]).sum::<f64>();
                    *square = ((row(0) + row(1)) + (row(2) + row(3))).abs();
                }
            },
        );
    }
}

impl<T: Real> Crossing<T> {
    /// Which vectors of a sample one side holds, with their weights.
    fn parts(&self, side: usize) -> impl Iterator<Item = (usize, T)> {
        self.weights[side].into_iter().enumerate().filter(|part| part.1 != T::default())
    }
}

/// A 2 by 2 matrix as the fewest products of a column and a row.
fn crossings(matrix: [[Precise; 2]; 2]) -> Vec<[[Precise; 2]; 2]> {
    let (zero, one) = (Precise::default(), Precise::one());
    let [[a, b], [c, d]] = matrix;
    if !a.times(&d).plus(&b.times(&c).negated()).is_zero() {
        return vec![[[one, zero], matrix[0]], [[zero, one], matrix[1]]];
    }
    let mut places = [(0, 0), (0, 1), (1, 0), (1, 1)].into_iter();
    let term = |(i, j): (usize, usize)| {
        [matrix.map(|row| row[j].times(&matrix[i][j].inverse())), matrix[i]]
    };
    places.find(|&(i, j)| !matrix[i][j].is_zero()).map(term).into_iter().collect()
}

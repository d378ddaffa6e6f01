//! The smallest ball around some colors.

use crate::color::Lab;

const MOST_ROUNDS: usize = 100;

#[derive(Clone)]
struct Ball {
    center: Lab,
    radius: f64,
    /// Up to four colors on its surface, which determine it.
    support: Vec<Lab>,
}

/// The farthest color joins the support until none is outside (Elzinga and Hearn 1972).
pub fn center(colors: &[Lab]) -> Option<Lab> {
    let mut ball = through(vec![*colors.first()?])?;
    for _ in 0..MOST_ROUNDS {
        let farthest = colors
            .iter()
            .max_by(|one, two| one.euclidean(ball.center).total_cmp(&two.euclidean(ball.center)))?;
        if ball.holds(*farthest) {
            break;
        }
        ball = ball.widened_to(*farthest)?;
    }
    Some(ball.center)
}

impl Ball {
    fn holds(&self, color: Lab) -> bool {
        color.euclidean(self.center) <= self.radius + 1e-11
    }

    fn widened_to(&self, color: Lab) -> Option<Self> {
        let subset = |bits: usize| {
            self.support
                .iter()
                .enumerate()
                .filter(move |(at, _)| bits >> at & 1 == 1)
                .map(|(_, &kept)| kept)
        };
        let balls = (1..1usize << self.support.len())
            .filter_map(|bits| through(subset(bits).chain([color]).collect()));
        let holding = balls.filter(|ball| self.support.iter().all(|&former| ball.holds(former)));
        holding.min_by(|one, two| one.radius.total_cmp(&two.radius))
    }
}

/// The smallest ball with these colors on its surface. `None` if one lies in the line or plane of
/// the others.
fn through(support: Vec<Lab>) -> Option<Ball> {
    let (first, mut center, mut directions) = (support[0], support[0], Vec::<Lab>::new());
    for &color in &support[1..] {
        // Moving at right angles to the earlier colors keeps the center equally far from them.
        let across =
            directions.iter().fold(color - first, |rest, &along| rest - along * rest.dot(along));
        let height = Some(across.dot(across).sqrt()).filter(|&height| height > 1e-9)?;
        let shift =
            (color.squared_distance(center) - first.squared_distance(center)) / (2.0 * height);
        directions.push(across * height.recip());
        center = center + across * (shift / height);
    }
    Some(Ball { center, radius: center.euclidean(first), support })
}

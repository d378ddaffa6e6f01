mod any_color;
mod brute_force;
mod making;
mod new_patients;
mod picking;
mod questions;

mod brute_force;
mod new_patients;
mod questions;

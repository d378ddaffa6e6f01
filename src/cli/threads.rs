//! The flag that caps a solve's threads.

#[derive(clap::Args)]
pub struct Threads {
    /// The most threads that one solve may use [default: the cores that no other job is using]
    #[arg(long, env = "SHADEGUIDE_SOLVE_THREADS", value_name = "COUNT", value_parser = clap::value_parser!(u8).range(1..))]
    solve_threads: Option<u8>,
}

impl Threads {
    pub fn most(&self) -> usize {
        self.solve_threads.map_or_else(cores, usize::from)
    }
}

pub fn cores() -> usize {
    std::thread::available_parallelism().map_or(1, usize::from)
}

//! The best speed of faer's large matrix product on all cores, which `compare.py` takes as the machine's limit.

use std::time::Instant;

use faer::linalg::matmul::matmul;
use faer::{Accum, Mat, Par};

const SIZE: usize = 3000;

fn main() {
    let (factor, mut product) = (Mat::from_fn(SIZE, SIZE, |i, j| (i + j) as f64), Mat::<f64>::zeros(SIZE, SIZE));
    let time = |_| {
        let start = Instant::now();
        matmul(&mut product, Accum::Replace, &factor, &factor, 1.0, Par::rayon(0));
        start.elapsed().as_secs_f64()
    };
    let seconds = (0..6).map(time).fold(f64::INFINITY, f64::min);
    println!("{{\"gflops\": {}}}", 2.0 * (SIZE as f64).powi(3) / seconds / 1e9);
}

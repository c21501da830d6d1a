//! Whole solves by the two weight schemes: 10,000 points among 100,000 obstacle vertices, and ten times that.

mod field;

use criterion::{BenchmarkId, Criterion, SamplingMode, Throughput};
use curvebound::{Error, solve};

fn main() -> Result<(), Error> {
    let mut criterion = Criterion::default().sample_size(10).configure_from_args();
    let mut group = criterion.benchmark_group("obstacles");
    group.sampling_mode(SamplingMode::Flat);
    for scheme in &field::schemes()[..2] {
        for count in [10_000, 100_000] {
            let request = field::request(count, scheme.clone());
            // A refusal would be quick, and mean nothing.
            solve(&request)?;
            group.throughput(Throughput::Elements(count as u64));
            group.bench_function(BenchmarkId::new(scheme.name(), count), |bencher| bencher.iter(|| solve(&request)));
        }
    }
    group.finish();
    criterion.final_summary();
    Ok(())
}

//! Forecasting a model's size: a few turns of each long loop go through the real steps, and stand for the others.
mod forecast;
mod shares;
mod thinning;
mod turns;

pub(super) use forecast::Forecast;

//! Tests that span the steps.
mod catalog;
mod constructs;
mod ledger;
mod models;
mod positions;

"""Models with a permanent component: their parameters, fits and components."""

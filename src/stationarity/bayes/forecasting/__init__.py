"""The forecast of a diagnosis: each model's own, and what no model can know yet."""

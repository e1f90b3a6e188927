"""What is sought beside the models: breaks, sudden or gradual, and an explosion."""

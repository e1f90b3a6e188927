"""The search for the global maximum: families of starts, and Newton climbs from them."""

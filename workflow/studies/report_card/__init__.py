"""How often the diagnosis is right, on processes that it was not designed on."""

"""Figures in one style, which reads in grey and to colour-blind eyes."""

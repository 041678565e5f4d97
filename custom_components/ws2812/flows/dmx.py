"""The forms of the E1.31 and Art-Net outputs."""

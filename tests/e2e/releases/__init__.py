"""Samples of what each release offers, and the code that records and replays them."""

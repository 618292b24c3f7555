"""The mathematics, on NumPy arrays over all plan-years at once."""

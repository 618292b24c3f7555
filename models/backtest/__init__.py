"""What funding a plan on market values would have cost: Jones, Murphy and Zorn (2010), and Munnell et al. (2010)."""

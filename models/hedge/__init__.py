"""Which mix of assets would best follow a plan's liability: Pennacchi and Rastad (2011), as told by Norcross (2013)."""

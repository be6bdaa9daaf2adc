"""What outlives the bridge: charges, each bay's memory and unsent events, in one SQLite file."""

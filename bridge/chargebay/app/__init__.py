"""The settings of the Home Assistant app, from its form, its file and the Supervisor."""

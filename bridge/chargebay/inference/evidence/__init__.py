"""What a bay's recent frames show, as plain facts for the rules to weigh."""

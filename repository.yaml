name: Chargebay

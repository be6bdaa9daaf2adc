configuration:
  boards:
    name: Platinen
    description: >-
      Füge jede Platine hinzu, die deine Lademodule misst. Ihre Schächte erscheinen von selbst.
      Thermistoren, Kalibrierung und einzelne Schächte erklärt der Reiter Dokumentation.
    fields:
      name:
        name: Name
        description: >-
          Zum Beispiel regal. Er steht in den Entitäts-IDs, und ein neuer Name ergibt neue Geräte.
      port:
        name: Serieller Anschluss
        description: >-
          Wähle ihn nur, wenn du sicher bist. Das Öffnen stört einen Zigbee- oder Z-Wave-Stick.
      address:
        name: Adresse
        description: >-
          Statt eines seriellen Anschlusses: socket://host:7000, rfc2217://host:7001 oder ein Name
          unter /dev/serial/by-path.
      chip:
        name: Ladechip
        description: Der Aufdruck auf dem Chip der Module. Ohne Angabe gilt tp4056.
      r_prog:
        name: PROG-Widerstand
        description: Zum Beispiel 1.2k, mit dem Aufdruck 122, für 1 A. Ohne Angabe gilt 1.2k.
      capacity_mah:
        name: Zellkapazität in mAh
        description: Die Nennkapazität der üblichen Zelle. Sie verbessert die Restzeit.
      control:
        name: Laden steuern
        description: >-
          Chargebay darf Ladungen anhalten und abschalten. Die CE-Pins müssen verdrahtet sein.
  name:
    name: Name der Bridge
    description: Unterscheidet mehrere Bridges an einem Broker. Ohne Angabe gilt home.

REFERENCES: "none"
DATA:
  - type: tabulated nk
    data: |
        100 1.5 0.01
        1000 1.55 0.005
        3000 1.6 0.002

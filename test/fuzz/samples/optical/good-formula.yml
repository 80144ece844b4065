DATA:
  - type: formula 2
    wavelength_range: 100 3000
    coefficients: 0 1.1 0.01 0.5 90
  - type: tabulated k
    data: |
        100 0.01
        3000 0.002

title: Carbon dioxide at Mauna Loa averages at least 440 ppm in May 2030
description: Resolves YES if NOAA's monthly mean of carbon dioxide at Mauna Loa for May 2030 is at least 440 ppm.
category: Climate
sources: [NOAA Global Monitoring Laboratory]
endsAt: 2030-06-30T12:00:00Z
resolution:
  backend: uma-v2
  condition: ">= 440 ppm"
  bond: 500 USDC
  reward: 5 USDC

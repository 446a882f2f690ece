title: A trial finds that AI-read mammograms reach 94.5% sensitivity by June 2030
description: Resolves YES if Nature Medicine has published a randomised trial that reports at least 94.5% sensitivity.
category: AI
sources: [Nature Medicine]
endsAt: 2030-06-30T12:00:00Z
resolution:
  backend: validators

# A compiler and the newest libraries from conda-forge, for `make` or `pip install .`.
# libxlsxwriter is not listed, because it was not to be had where this file is tested. The system's copy serves.
name: popmatch
channels:
  - conda-forge
  - nodefaults
dependencies:
  - cxx-compiler
  - cmake
  - ninja
  - pkg-config
  - cli11
  - coin-or-cbc
  - expat
  - fmt
  - libutf8proc
  - libzip
  - simdjson
  - zlib
  - bzip2
  - python
  - pip

# conda env create -f environment.yml && conda activate stationarity && snakemake --cores 8
# The bounds are those of pyproject.toml. requirements.lock has the versions of the release.
name: stationarity
channels:
  - conda-forge
dependencies:
  - python>=3.11,<3.14
  - pip
  # The library
  - charset-normalizer>=3.3
  - joblib>=1.4.2
  - lazy-loader>=0.4
  - llvmlite>=0.44,<0.51
  - matplotlib-base>=3.8.4 # matplotlib without Qt
  - narwhals>=2.0
  - numba>=0.61.2,<0.69
  - numpy>=2.2
  - pandas>=2.2.2
  - python-calamine>=0.4
  - rich>=13.8
  - scipy>=1.13
  - statsmodels>=0.14.2
  - threadpoolctl>=3.5
  - typer>=0.16
  # The workflow
  - ipykernel
  - ipython
  - jsonschema
  - jupytext
  - nbclient
  - nbformat
  - pyyaml>=6.0.1
  - rdata
  - requests>=2.32.2
  - typst-py
  - urllib3>=2.0.2
  - pip: # not on conda-forge, or not found there in these versions
      - arch>=7.0
      - grimp>=3.14
      - pmdarima>=2.1
      - snakemake[reports]>=9,<10
      - snakemake-executor-plugin-slurm
      - --editable .

# conda env create -f environment.yml && conda activate stationarity && snakemake --cores 8
name: stationarity
channels:
  - conda-forge
dependencies:
  - python>=3.11,<3.14
  - pip
  - pip:
      - --requirement requirements.lock
      - --editable .

import matplotlib
from hypothesis import settings
from threadpoolctl import threadpool_limits

matplotlib.use("agg")
threadpool_limits(1)
settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=15)
settings.load_profile("seeded")

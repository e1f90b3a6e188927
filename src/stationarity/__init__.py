"""Does a time series have a permanent component?"""

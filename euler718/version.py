__version__ = "2.1.0"
RELEASE_DATE = "2027-01-01"
TITLE = "euler718: an executable edition of Euler's E718"
WHEEL_NAME = f"euler718-{__version__}-py3-none-any.whl"

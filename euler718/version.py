__version__ = "2.2.0"
RELEASE_DATE = "2027-01-02"
TITLE = "euler718: an executable edition of Euler's E718"
WHEEL_NAME = f"euler718-{__version__}-py3-none-any.whl"

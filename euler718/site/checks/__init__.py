"""What a build checks before it publishes: the examples, and the figures that pages show."""

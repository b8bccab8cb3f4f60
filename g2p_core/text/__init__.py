"""From bytes to tokens that can be spoken."""

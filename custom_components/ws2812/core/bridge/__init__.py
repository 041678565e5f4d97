"""`ws2812-bridge`: takes DDP from the network to this machine's own pins."""

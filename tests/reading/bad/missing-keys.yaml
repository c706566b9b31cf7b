model: X-1

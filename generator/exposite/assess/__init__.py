"""Evaluates every transmitter in every condition by every method, and gives verdicts, headroom and findings."""

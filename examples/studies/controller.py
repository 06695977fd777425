#!/usr/bin/env python3
"""A program to tune, which knows nothing of Extrema: a PID controller on three lags in series.

Prints the time-weighted error of a step response, and by how much its overshoot exceeds 5%.
"""
import sys

options = dict(argument[2:].split("=") for argument in sys.argv[1:])
kp, ki, kd = (float(options[name]) for name in ("kp", "ki", "kd"))

STEP = 0.01
first = second = output = integral = error_sum = peak = 0.0
for tick in range(3000):
    error = 1 - output
    wanted = kp * error + ki * integral - kd * (second - output)
    drive = max(-3, min(3, wanted))
    if drive == wanted or options["windup"] == "allow":
        integral += error * STEP
    first += (drive - first) * STEP
    second += (first - second) * STEP
    output += (second - output) * STEP
    error_sum += tick * STEP * abs(error) * STEP
    peak = max(peak, output)
print(error_sum, peak - 1.05)

package io.lathewatch.agent.cli;

import picocli.CommandLine.Command;

@Command(name = "calibrate")
final class CalibrateCommand {}

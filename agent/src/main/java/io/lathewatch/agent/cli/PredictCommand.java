package io.lathewatch.agent.cli;

import picocli.CommandLine.Command;

@Command(name = "predict")
final class PredictCommand {}

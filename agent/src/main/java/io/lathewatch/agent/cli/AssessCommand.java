package io.lathewatch.agent.cli;

import picocli.CommandLine.Command;

@Command(name = "assess")
final class AssessCommand {}

package io.lathewatch.agent.cli;

import picocli.CommandLine.Command;

@Command(name = "replay")
final class ReplayCommand {}

package io.lathewatch.agent.cli;

import picocli.CommandLine.Command;

@Command(name = "status")
final class StatusCommand {}

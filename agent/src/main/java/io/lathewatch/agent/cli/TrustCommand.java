package io.lathewatch.agent.cli;

import picocli.CommandLine.Command;

@Command(name = "trust")
final class TrustCommand {}

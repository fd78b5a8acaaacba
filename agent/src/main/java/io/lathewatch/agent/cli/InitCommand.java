package io.lathewatch.agent.cli;

import picocli.CommandLine.Command;

@Command(name = "init")
final class InitCommand {}

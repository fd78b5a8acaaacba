package io.lathewatch.agent.cli;

import picocli.CommandLine.Command;

@Command(name = "history")
final class HistoryCommand {}

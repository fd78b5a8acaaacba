package io.lathewatch.drivers.amplifier;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Amplifiers that are switched together, such as one single-channel unit for each axis. */
public record AmplifierGroup(List<Amplifier> members) implements Amplifier {
  @Override
  public Link connect() throws IOException {
    Links all = new Links(new ArrayList<>());
    try {
      for (Amplifier member : members) {
        all.links().add(member.connect());
      }
      return all;
    } catch (IOException e) {
      all.close();
      throw e;
    }
  }

  private record Links(List<Link> links) implements Link {
    @Override
    public boolean operating() throws IOException {
      for (Link link : links) {
        if (!link.operating()) {
          return false;
        }
      }
      return true;
    }

    @Override
    public void setOperating(boolean operating) throws IOException {
      for (Link link : links) {
        link.setOperating(operating);
      }
    }

    @Override
    public Optional<String> overload() throws IOException {
      for (Link link : links) {
        Optional<String> overload = link.overload();
        if (overload.isPresent()) {
          return overload;
        }
      }
      return Optional.empty();
    }

    @Override
    public void close() {
      links.forEach(Link::close);
    }
  }
}

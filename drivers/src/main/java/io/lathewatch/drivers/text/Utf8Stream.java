package io.lathewatch.drivers.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/** Wide text as UTF-8 bytes. Only a character beyond the basic plane can be lost, at a seam. */
final class Utf8Stream extends InputStream {
  private final Reader text;
  private final char[] chars = new char[16_384];
  private ByteBuffer pending = ByteBuffer.allocate(0);

  Utf8Stream(Reader text) {
    this.text = text;
  }

  @Override
  public int read() throws IOException {
    return refill() ? pending.get() & 0xFF : -1;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    if (length == 0) {
      return 0;
    }
    if (!refill()) {
      return -1;
    }
    int count = Math.min(length, pending.remaining());
    pending.get(into, offset, count);
    return count;
  }

  @Override
  public void close() throws IOException {
    text.close();
  }

  private boolean refill() throws IOException {
    while (!pending.hasRemaining()) {
      int count = text.read(chars);
      if (count < 0) {
        return false;
      }
      pending = ByteBuffer.wrap(new String(chars, 0, count).getBytes(StandardCharsets.UTF_8));
    }
    return true;
  }
}

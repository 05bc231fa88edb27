package io.shortfall.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URLDecoder;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;

/** Just enough SMTP, on loopback, to take messages or to be out of order. */
final class MailServer implements AutoCloseable {
  private final ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
  private final BlockingQueue<String> messages = new LinkedBlockingQueue<>();
  private volatile boolean down;

  MailServer() throws IOException {
    new Thread(this::serve, "mail server").start();
  }

  int port() {
    return socket.getLocalPort();
  }

  void setDown(boolean down) {
    this.down = down;
  }

  /** The next message's headers and body, as its reader would see them. */
  String message() throws InterruptedException {
    String text = messages.poll(1, MINUTES);
    assertThat(text).as("an e-mail").isNotNull();
    if (!text.contains("Content-Transfer-Encoding: quoted-printable")) {
      return text;
    }
    // Quoted-printable is a URL's encoding, with = for %.
    String asUrl = text.replace("=\n", "").replace("%", "%25").replace("+", "%2B");
    return URLDecoder.decode(asUrl.replaceAll("=([0-9A-F]{2})", "%$1"), UTF_8);
  }

  private void serve() {
    while (!socket.isClosed()) {
      try (Socket client = socket.accept()) {
        if (!down) {
          receive(client);
        }
      } catch (IOException e) {
        // The server was closed, or a client went away. A message that is missed fails its test.
      }
    }
  }

  private void receive(Socket client) throws IOException {
    var in = new BufferedReader(new InputStreamReader(client.getInputStream(), UTF_8));
    var out = new PrintStream(client.getOutputStream(), true, UTF_8);
    out.print("220 ready\r\n");
    for (String line; (line = in.readLine()) != null && !line.equals("QUIT"); ) {
      if (line.equals("DATA")) {
        out.print("354 go on\r\n");
        messages.add(String.join("\n", in.lines().takeWhile(s -> !s.equals(".")).toList()));
      }
      out.print("250 ok\r\n");
    }
    out.print("221 bye\r\n");
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }
}

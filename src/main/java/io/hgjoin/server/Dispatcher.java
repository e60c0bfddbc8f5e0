package io.hgjoin.server;

import com.google.common.reflect.AbstractInvocationHandler;
import com.google.common.reflect.Reflection;
import java.lang.reflect.Method;
import org.apache.calcite.avatica.remote.LocalService;
import org.apache.calcite.avatica.remote.Service;
import org.jspecify.annotations.Nullable;

/** Stands before each of the two dozen calls of Avatica's service, and does what they all need. */
final class Dispatcher extends AbstractInvocationHandler {
  private final ServerMeta meta;
  private final WireFormat format;
  private final Service service;

  private Dispatcher(ServerMeta meta, WireFormat format) {
    this.meta = meta;
    this.format = format;
    service = new LocalService(meta);
  }

  static Service over(ServerMeta meta, WireFormat format) {
    return Reflection.newProxy(Service.class, new Dispatcher(meta, format));
  }

  @Override
  protected @Nullable Object handleInvocation(
      Object proxy, Method method, @Nullable Object[] arguments) {
    Object request = arguments[0];
    if (request instanceof Service.ExecuteBatchRequest
        || request instanceof Service.PrepareAndExecuteBatchRequest) {
      throw new Refusal("The graph is read-only, so there are no batches.", Refusal.READ_ONLY);
    }
    if (request instanceof Service.SyncResultsRequest) {
      throw new Refusal("A result cannot be resumed. Run the statement again.", Refusal.NO_RESULT);
    }
    try {
      if (request instanceof Service.OpenConnectionRequest open) {
        // Its properties are dropped: they could name a model to read or a class to load.
        meta.open(open.connectionId, format);
        return new Service.OpenConnectionResponse();
      }
      Object response = method.invoke(service, arguments);
      if (response instanceof Service.ResultSetResponse metadata) {
        // It is sent whole, and Avatica would keep its statement until the client closed it.
        meta.release(metadata.statementId);
      }
      return response;
    } catch (ReflectiveOperationException | RuntimeException e) {
      throw Refusal.of(e);
    }
  }
}

#ifndef BoundedSurfaces_Qt_pqBoundedAutoStart_h
#define BoundedSurfaces_Qt_pqBoundedAutoStart_h

#include <QObject>

/// Connects the plugin's behaviours to ParaView's GUI, when the plugin is loaded there.
class pqBoundedAutoStart : public QObject
{
public:
  void startup();
  void shutdown() {}
};

#endif
